<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailshare</groupId>
    <artifactId>tailshare-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>tailshare-loans</artifactId>
  <version>1.2.0</version>
  <description>How the shipped models read exposures, recoveries and ratings.</description>

  <dependencies>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-api</artifactId>
    </dependency>
  </dependencies>
</project>
