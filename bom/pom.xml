<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.petrol</groupId>
    <artifactId>petrol</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>bom</artifactId>
  <packaging>pom</packaging>
  <name>Petrol bill of materials</name>
  <description>One version for all of Petrol's libraries</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.petrol</groupId>
        <artifactId>effects-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.petrol</groupId>
        <artifactId>parsing</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.petrol</groupId>
        <artifactId>regex</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.petrol</groupId>
        <artifactId>cfg</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.petrol</groupId>
        <artifactId>antlr</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- The parent's versions, such as Jackson's, must not reach a project that imports this. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <updatePomFile>true</updatePomFile>
          <pomElements>
            <dependencyManagement>interpolate</dependencyManagement>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
