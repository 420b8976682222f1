<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.petrol</groupId>
    <artifactId>petrol</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>examples</artifactId>
  <name>Petrol examples</name>
  <description>Parsers and effectful programs on the public API</description>

  <properties>
    <petrol.internal>true</petrol.internal>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.petrol</groupId>
      <artifactId>cfg</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.petrol</groupId>
      <artifactId>regex</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.petrol</groupId>
      <artifactId>antlr</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.petrol</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
