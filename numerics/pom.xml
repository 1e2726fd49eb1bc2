<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailshare</groupId>
    <artifactId>tailshare-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>tailshare-numerics</artifactId>
  <version>1.2.0</version>
  <description>Numerical tools that two or more plugin modules share.</description>

  <dependencies>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
      <version>1.7</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-core</artifactId>
      <version>1.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
