package dev.fpcmaven.build;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.io.ChildProcess;
import dev.fpcmaven.io.Digest;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Scratch;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.FileKind;
import dev.fpcmaven.source.Reference;
import dev.fpcmaven.source.ScannedSource;
import dev.fpcmaven.source.SourceFile;
import dev.fpcmaven.source.SourceScanner;
import dev.fpcmaven.source.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A form, resource, object file or static library that a source names. It is kept in the unit folder, under a name
 * without a path, so that the folder is all that a program needs.
 *
 * @param files the file itself; for a resource script, also those that it names
 */
record Asset(String name, List<SourceFile> files) {
    static Asset of(Reference.ToFile reference, ScannedSource user, SourceScanner scanner) throws IOException {
        List<SourceFile> files = new ArrayList<>();
        Path target = reference.target();
        for (Path file : isScript(target) ? scanner.filesOfResourceScript(target) : List.of(target)) {
            files.add(scanner.observations().file(file));
        }
        return new Asset(
                nameFor(reference, scanner.tree().root())
                        .replace("*", user.name().toString()),
                files);
    }

    /** The name for the staged directive. A {@code *} stays, as the directive may be in an include of several units. */
    static String nameFor(Reference.ToFile reference, Path root) {
        String fileName = FileTrees.name(reference.target());
        if (reference.kind() == FileKind.STATIC_LIBRARY) {
            return fileName;
        }
        String extension = FileTrees.extension(fileName) + (isScript(reference.target()) ? ".res" : "");
        if (reference.kind() == FileKind.RESOURCE && reference.written().matches("(.*/)?\\*(\\.\\w+)?")) {
            return "*" + extension;
        }
        String place = Digest.ofParts(FileTrees.relative(root, reference.target()))
                .hex()
                .substring(0, 8);
        return UnitName.ofFileName(fileName).lowerCase().replaceAll("\\W", "_") + "-" + place + extension;
    }

    Digest digest() {
        return Digest.builder()
                .addAll(files.stream().map(SourceFile::digest).toList())
                .build();
    }

    /** What goes into the unit folder. A script is compiled here, because the compiler would want {@code windres}. */
    byte[] content(FpcCompiler compiler) throws IOException {
        Path file = files.get(0).path();
        if (!isScript(file)) {
            return files.get(0).reread();
        }
        Path scratch = Scratch.create();
        try {
            Path script = scratch.resolve("script.rc");
            Path compiled = scratch.resolve("script.res");
            Files.write(script, SourceText.of(files.get(0).reread()).bytes());
            String fpcres = compiler.tool("fpcres", "fp-compiler").toString();
            ChildProcess.Outcome outcome = ChildProcess.run(
                    List.of(fpcres, script.toString(), "-of", "res", "-I", ".", "-o", compiled.toString()),
                    FileTrees.parent(file));
            if (outcome.exitCode() != 0 || !Files.exists(compiled)) {
                throw new BuildException(file + " did not compile. fpcres said: "
                        + outcome.output().strip().replace(script.toString(), file.toString()));
            }
            for (SourceFile input : files) {
                input.reread();
            }
            return Files.readAllBytes(compiled);
        } finally {
            FileTrees.delete(scratch);
        }
    }

    private static boolean isScript(Path file) {
        return FileTrees.extension(FileTrees.name(file)).equals(".rc");
    }
}
