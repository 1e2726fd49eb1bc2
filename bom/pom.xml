<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.tailshare</groupId>
  <artifactId>tailshare-bom</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <description>A set of Tailshare module versions that were tested together.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.tailshare</groupId>
        <artifactId>tailshare-api</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>org.tailshare</groupId>
        <artifactId>tailshare-numerics</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>org.tailshare</groupId>
        <artifactId>tailshare-tck</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>org.tailshare</groupId>
        <artifactId>tailshare-models-gaussian</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>org.tailshare</groupId>
        <artifactId>tailshare-estimators</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>org.tailshare</groupId>
        <artifactId>tailshare-decompositions</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>org.tailshare</groupId>
        <artifactId>tailshare-runner</artifactId>
        <version>1.0.0</version>
      </dependency>
      <dependency>
        <groupId>org.tailshare</groupId>
        <artifactId>tailshare-launcher</artifactId>
        <version>1.0.0</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <!-- Named here too, so that spotless:apply resolves across the whole reactor. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
