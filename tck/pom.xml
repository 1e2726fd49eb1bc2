<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tailshare</groupId>
    <artifactId>tailshare-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>tailshare-tck</artifactId>
  <version>1.2.0</version>
  <description>The compatibility kit: the rules that every plugin must keep.</description>

  <dependencies>
    <dependency>
      <groupId>org.tailshare</groupId>
      <artifactId>tailshare-api</artifactId>
    </dependency>
    <!-- Only PluginConformance needs it: verify-plugin runs the kit without JUnit. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>released</id>
      <activation>
        <property>
          <name>released.jars</name>
        </property>
      </activation>
      <properties>
        <exported.package>org.tailshare.tck</exported.package>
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
