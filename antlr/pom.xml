<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.petrol</groupId>
    <artifactId>petrol</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>antlr</artifactId>
  <name>Petrol ANTLR grammars</name>
  <description>ANTLR 4 grammars, with no code generation</description>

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
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.petrol</groupId>
      <artifactId>test-support</artifactId>
    </dependency>
  </dependencies>
</project>
