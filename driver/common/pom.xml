<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.roundmc</groupId>
    <artifactId>roundmc-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>roundmc-common</artifactId>
  <description>What counts and sweeps share: the console, and starting Spark</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.roundmc</groupId>
      <artifactId>roundmc-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- Under spark-submit the jar travels alone, so it carries a copy of these. -->
      <resource>
        <directory>../../conf</directory>
        <targetPath>org/roundmc/conf</targetPath>
        <includes>
          <include>*.conf</include>
          <include>*.options</include>
          <include>log4j2.properties</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
