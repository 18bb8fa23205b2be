<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.capsim</groupId>
    <artifactId>capsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>capsim-kernel-model</artifactId>
  <description>The simulated kernel and hardware, plugin loading and the Simulation builder</description>

  <dependencies>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-api</artifactId>
    </dependency>
    <!-- Programs that depend on this artifact alone rely on getting the governors with it. -->
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-governor-cpufreq</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-governor-cpuidle</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-governor-thermal</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
