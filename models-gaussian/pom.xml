<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailshare</groupId>
    <artifactId>tailshare-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>tailshare-models-gaussian</artifactId>
  <version>1.2.0</version>
  <description>Latent factor models of default and migration.</description>

  <dependencies>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-loans</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
