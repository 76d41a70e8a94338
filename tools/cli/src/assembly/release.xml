<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats><format>zip</format></formats>
  <fileSets>
    <fileSet>
      <directory>../target/users-auth</directory>
      <outputDirectory>.</outputDirectory>
      <excludes><exclude>users-auth</exclude></excludes>
    </fileSet>
  </fileSets>
  <files>
    <file><source>../../users-auth</source><fileMode>0755</fileMode></file>
  </files>
</assembly>
