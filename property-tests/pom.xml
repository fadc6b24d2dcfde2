<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.gaugecut</groupId>
    <artifactId>gaugecut</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gaugecut-property-tests</artifactId>
  <description>Generators and properties of convex sets and their representations.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.gaugecut</groupId>
      <artifactId>gaugecut-numeric</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
    </dependency>
  </dependencies>
</project>
