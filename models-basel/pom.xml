<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailshare</groupId>
    <artifactId>tailshare-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>tailshare-models-basel</artifactId>
  <version>1.2.0</version>
  <description>Basel's internal ratings-based formula, as a model.</description>

  <dependencies>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-loans</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-estimators</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-decompositions</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
