const
  Version = '${project.version}';
