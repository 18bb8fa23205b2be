<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.capsim</groupId>
    <artifactId>capsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>capsim-sched-pixel</artifactId>
  <description>Google's scheduler for the Pixel phones</description>

  <dependencies>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-testrig</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-arch-arm64</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-arch-x86</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-cfs</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-rt</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-dl</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-android</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
