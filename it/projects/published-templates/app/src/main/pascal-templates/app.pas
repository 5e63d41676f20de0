program app;

uses
  About;

begin
  WriteLn(AboutValue, ' in ${project.artifactId}');
end.
