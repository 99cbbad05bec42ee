<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nilm</groupId>
    <artifactId>nilm</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>nilm-energy</artifactId>
  <description>Studies on appliance traces: self-consumption, scheduling and faults</description>

  <properties>
    <ortools.version>9.15.6755</ortools.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nilm</groupId>
      <artifactId>nilm-eval</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.e175.klaus</groupId>
      <artifactId>solarpositioning</artifactId>
      <version>2.0.9</version>
    </dependency>
    <!-- OR-Tools asks for the natives of five platforms; only the host's are wanted. -->
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>${ortools.version}</version>
      <exclusions>
        <exclusion>
          <groupId>com.google.ortools</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-${ortools.platform}</artifactId>
      <version>${ortools.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
