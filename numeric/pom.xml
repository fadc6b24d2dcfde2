<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.gaugecut</groupId>
    <artifactId>gaugecut</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gaugecut-numeric</artifactId>
  <description>Kelley's method, ESH and the search for witnesses.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.gaugecut</groupId>
      <artifactId>gaugecut-symbolic</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>
</project>
