<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>shop</artifactId>
  <version>1.10</version>
  <name>Café &amp; shop</name>
  <description><![CDATA[Sells <b>coffee</b> online]]></description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <modules>
    <module>web</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>payments</artifactId>
      <version>2.0</version>
      <optional>true</optional>
      <exclusions>
        <exclusion>
          <groupId>org.example</groupId>
          <artifactId>legacy-logging</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Only for tests -->
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>test-kit</artifactId>
      <version>5.1.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
