<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.gaugecut</groupId>
    <artifactId>gaugecut</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gaugecut-model</artifactId>
  <description>Exact numbers, expressions, models, cuts and certificates, with their readers and writers.</description>

  <dependencies>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
