// An archetype cannot leave files out, or turn an artifactId into a Pascal name. So the templates are those of the
// multi-module project, and this script names their units and folds them into the kind that was asked for.
import java.nio.file.Files
import java.nio.file.Paths

def project = Paths.get(request.outputDirectory, request.artifactId)
def kind = request.properties.kind
if (!(kind in ['program', 'library', 'multi-module'])) {
    throw new IllegalArgumentException("-Dkind is '${kind}'. It must be program, library or multi-module.")
}

// With its suffix the name is never a keyword, and with the prefix it never starts with a digit.
def words = request.artifactId.split(/[^A-Za-z0-9]+/).collect { it.capitalize() }.join('')
def unit = (words ==~ /[A-Za-z].*/ ? words : 'App' + words) + 'Core'

def place = { String template, String module, String path ->
    def source = project.resolve(template)
    if (module == 'core' || kind != 'library') {
        def target = (kind == 'multi-module' ? project.resolve(module) : project).resolve(path)
        Files.createDirectories(target.parent)
        Files.writeString(target, Files.readString(source).replace('TheUnit', unit))
    }
    Files.delete(source)
}
place('core/unit.template', 'core', "src/main/pascal/${unit}.pas")
place('core/test.template', 'core', "src/test/pascal/${unit}Tests.pas")
place('app/program.template', 'app', "src/main/pascal/${request.artifactId}.pas")

if (kind != 'multi-module') {
    ['core/pom.xml', 'core', 'app/pom.xml', 'app'].each { Files.delete(project.resolve(it)) }
}
Files.move(project.resolve('gitignore'), project.resolve('.gitignore'))
