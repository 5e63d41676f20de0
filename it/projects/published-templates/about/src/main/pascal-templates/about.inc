'${project.name} ${project.version} ${flavour}'
