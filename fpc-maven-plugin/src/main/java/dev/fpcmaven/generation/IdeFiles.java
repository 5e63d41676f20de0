package dev.fpcmaven.generation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Tokens;
import dev.fpcmaven.source.tree.SourceText;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.source.tree.TreeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes the files that Lazarus writes beside the sources before it compiles: a program's {@code .res}, a form's {@code .lrs}, and a package's own unit. */
public record IdeFiles(ModuleSpec spec, InputRecord inputs) {
    private static final Pattern FORM_DATA = Pattern.compile(
            "(?is)LazarusResources\\.Add\\('[^']*+','FORMDATA',\\[.*?(\\n\\s*|'|\\d)]\\);(?=\\s*(\\n|\\z))");
    private static final Pattern PROGRAM = Pattern.compile("(?im)^\\s*(program|library)\\s+[\\w.]+");
    private static final int BYTES_IN_A_LINE = 32;

    public static boolean isForm(String fileName) {
        return fileName.regionMatches(true, fileName.length() - 4, ".lfm", 0, 4);
    }

    /** Whether a source links the {@code .res} file of its own name. */
    public static boolean linksOwnResource(Path source) throws IOException {
        return names(source, "R|RESOURCE", "res");
    }

    /** By their paths in the folder of generated sources. They are the same for every target. */
    public Map<String, Content> generate(
            Optional<Application> application,
            Optional<String> packageUnit,
            Function<String, Optional<String>> properties)
            throws IOException {
        Settings.Builder everywhere = Settings.builder().excludes(spec.common().excludes());
        spec.allSettings().forEach(settings -> everywhere.sourceDirectories(settings.sourceDirectories()));
        SourceTree tree = SourceTree.of(
                new ModuleSpec(spec.root(), everywhere.build(), List.of(), spec.skippedDirectories()),
                Target.ANY,
                inputs);
        Map<String, Content> files = new TreeMap<>();
        packageUnit.ifPresent(
                name -> files.put(name + ".pas", Content.of(packageUnit(name).getBytes(ISO_8859_1))));
        List<Path> programs = new ArrayList<>();
        for (TreeFile file : tree.files()) {
            Path source = file.path();
            if (file.excluded() || !SourceTree.isPascal(FileTrees.name(source))) {
                continue;
            }
            Optional<Path> form = beside(source, ".lfm", tree);
            if (form.isPresent() && names(inputs.file(source), "I|INCLUDE", "lrs")) {
                formResource(form.get(), beside(source, ".lrs", tree))
                        .ifPresent(text -> files.put(nameFor(source, ".lrs"), Content.of(text.getBytes(ISO_8859_1))));
            }
            if (application.isPresent() && isProgram(inputs.file(source)) && linksOwnResource(source)) {
                programs.add(source);
            }
        }
        if (application.isPresent()) {
            if (programs.isEmpty() && !application.get().isOnlyBundle()) {
                throw new BuildException(
                        "<application> is set, and no program would link it. Add {$R *.res} to the program, after its uses clause.");
            }
            Content resource = Content.of(ResFile.of(application.get(), properties, inputs));
            programs.forEach(program -> files.put(nameFor(program, ".res"), resource));
        }
        return files;
    }

    private String packageUnit(String name) {
        List<String> used = spec.common().units().stream()
                .filter(unit -> !unit.equalsIgnoreCase(name))
                .toList();
        Stream.concat(Stream.of(name), used.stream())
                .filter(unit -> !unit.matches("[A-Za-z_][\\w.]*"))
                .forEach(unit -> {
                    throw new BuildException(
                            "<packageUnit> cannot be generated: '" + unit + "' is not the name of a unit.");
                });
        return unitUsing(name, used);
    }

    /** The text of a unit that does nothing but use others. */
    public static String unitUsing(String name, List<String> used) {
        return "unit " + name + ";\n\n{$warn 5023 off}\n\ninterface\n\n"
                + (used.isEmpty() ? "" : "uses\n  " + String.join(",\n  ", used) + ";\n\n")
                + "implementation\n\nend.\n";
    }

    /** What else the old file holds, such as images, stays. One that never held a form is not the IDE's. */
    private Optional<String> formResource(Path file, Optional<Path> old) throws IOException {
        String others = "";
        if (old.isPresent()) {
            Matcher oldForm = FORM_DATA.matcher(new String(
                    SourceText.of(SourceText.readRaw(inputs.file(old.get()))).bytes(), ISO_8859_1));
            if (!oldForm.find()) {
                return Optional.empty();
            }
            others = oldForm.replaceFirst("").replace("\r\n", "\n");
        }
        Form form = Form.read(inputs.file(file));
        StringBuilder text = new StringBuilder("LazarusResources.Add('" + form.className() + "','FORMDATA',[\n");
        byte[] stream = form.stream();
        for (int i = 0; i < stream.length; i++) {
            text.append(i > 0 && i % BYTES_IN_A_LINE == 0 ? ",\n#" : "#").append(stream[i] & 0xFF);
        }
        return Optional.of(text + "\n]);\n" + others);
    }

    private String nameFor(Path source, String extension) {
        return Generator.nameInOutput(spec.root(), source.resolveSibling(UnitName.ofFile(source) + extension));
    }

    private static Optional<Path> beside(Path source, String extension, SourceTree tree) {
        return tree.named(UnitName.ofFile(source) + extension).stream()
                .map(TreeFile::path)
                .filter(file -> FileTrees.parent(file).equals(FileTrees.parent(source)))
                .findFirst();
    }

    private static boolean isProgram(Path source) throws IOException {
        return FileTrees.extension(FileTrees.name(source)).endsWith("pr") || SourceText.mentions(source, PROGRAM);
    }

    private static boolean names(Path source, String directives, String extension) throws IOException {
        Pattern directive = Pattern.compile("(?i)\\$(" + directives + ")\\s+['\"]?(\\*|"
                + Pattern.quote(UnitName.ofFile(source).toString()) + ")\\." + extension);
        return SourceText.mentions(source, directive) && Tokens.anyDirective(source, directive);
    }

    /** A {@code .res} file with nothing in it. */
    public static byte[] emptyResource() {
        return ResFile.empty();
    }
}
