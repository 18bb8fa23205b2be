<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.capsim</groupId>
    <artifactId>capsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>capsim</artifactId>
  <description>The whole library with the built-in plugins, as one dependency, and its Javadoc</description>

  <dependencies>
    <dependency>
      <groupId>org.capsim</groupId>
      <artifactId>capsim-analysis</artifactId>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <executions>
          <execution>
            <phase>${distribution.phase}</phase>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <sourcepath>
            ../api/src/main/java;../kernel-model/src/main/java;../tools/formats/src/main/java;../tools/analysis/src/main/java;../tools/testkit/src/main/java
          </sourcepath>
          <!-- The test kit's signatures name JUnit. -->
          <additionalDependencies>
            <additionalDependency>
              <groupId>org.junit.jupiter</groupId>
              <artifactId>junit-jupiter-api</artifactId>
              <version>${junit.version}</version>
            </additionalDependency>
          </additionalDependencies>
          <!-- JavadocTest looks for what is missing. -->
          <doclint>all,-missing</doclint>
          <failOnWarnings>true</failOnWarnings>
          <excludePackageNames>*.internal,*.internal.*</excludePackageNames>
          <notimestamp>true</notimestamp>
          <quiet>true</quiet>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
