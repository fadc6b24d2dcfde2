<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.gaugecut</groupId>
    <artifactId>gaugecut</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gaugecut-symbolic</artifactId>
  <description>Gradients, closed-form gauges and the analysis of Theorem 1.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.gaugecut</groupId>
      <artifactId>gaugecut-checks</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.matheclipse</groupId>
      <artifactId>matheclipse-core</artifactId>
      <version>3.0.0</version>
    </dependency>
  </dependencies>
</project>
