// An archetype cannot leave files out, or turn an artifactId into a Pascal name. So it writes the templates of every
// kind, and this script names their units and folds them into the kind that was asked for.
import java.nio.file.Files
import java.nio.file.Paths

def project = Paths.get(request.outputDirectory, request.artifactId)
def kind = request.properties.kind

// With its suffix the name is never a keyword, and with the prefix it never starts with a digit.
def words = request.artifactId.split(/[^A-Za-z0-9]+/).collect { it.capitalize() }.join('')
def unit = (words ==~ /[A-Za-z].*/ ? words : 'App' + words) + 'Core'

def place = { String template, boolean wanted, String path ->
    def source = project.resolve(template)
    if (wanted) {
        def target = (kind == 'multi-module' ? source.parent : project).resolve(path)
        Files.createDirectories(target.parent)
        Files.move(source, target)
        if (template.endsWith('.template')) {
            Files.writeString(target, Files.readString(target).replace('TheUnit', unit))
        }
    } else {
        Files.delete(source)
    }
}
def gui = kind == 'gui'
place('core/unit.template', true, "src/main/pascal/${unit}.pas")
place('core/test.template', true, "src/test/pascal/${unit}Tests.pas")
place('app/program.template', kind in ['program', 'multi-module'], "src/main/pascal/${request.artifactId}.pas")
place('gui/program.template', gui, "src/main/pascal/${request.artifactId}.lpr")
place('gui/form.template', gui, 'src/main/pascal/mainwindow.pas')
place('gui/lfm.template', gui, 'src/main/pascal/mainwindow.lfm')
place('gui/test.template', gui, 'src/test/pascal/mainwindowtests.pas')
place('gui/icon.ico', gui, 'src/main/icon.ico')

Files.delete(project.resolve('gui'))
if (kind != 'multi-module') {
    ['core/pom.xml', 'core', 'app/pom.xml', 'app'].each { Files.delete(project.resolve(it)) }
}
Files.move(project.resolve('gitignore'), project.resolve('.gitignore'))
