<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.capsim</groupId>
    <artifactId>capsim-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>capsim-testkit</artifactId>
  <description>Contract tests and a scenario DSL for the authors of plugins</description>

  <dependencies>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-kernel-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-arch-arm64</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-arch-x86</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-arch-riscv</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-cfs</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-rt</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-dl</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-android</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-pixel</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-sched-walt</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
