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
      <exclusions>
        <!-- JAS asks for a range of versions, which would need a look-up in each user's build. -->
        <exclusion>
          <groupId>org.apache.logging.log4j</groupId>
          <artifactId>log4j-api</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.choco-solver</groupId>
          <artifactId>choco-solver</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.gavaghan</groupId>
          <artifactId>geodesy</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.univocity</groupId>
          <artifactId>univocity-parsers</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.github.freva</groupId>
          <artifactId>ascii-table</artifactId>
        </exclusion>
        <exclusion>
          <groupId>de.labathome</groupId>
          <artifactId>AdaptiveQuadrature</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.commons</groupId>
          <artifactId>commons-csv</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-api</artifactId>
      <version>2.21.1</version>
    </dependency>
  </dependencies>
</project>
