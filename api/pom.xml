<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailshare</groupId>
    <artifactId>tailshare-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>tailshare-api</artifactId>
  <version>1.2.0</version>
  <description>The four services of Tailshare, their capabilities and their values.</description>

  <profiles>
    <profile>
      <id>released</id>
      <activation>
        <property>
          <name>released.jars</name>
        </property>
      </activation>
      <properties>
        <exported.package>org.tailshare.api</exported.package>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
