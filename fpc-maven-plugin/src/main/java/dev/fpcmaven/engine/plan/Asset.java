package dev.fpcmaven.engine.plan;

import dev.fpcmaven.compiler.binary.ThinArchive;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.rc.ScannedScript;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceScanner;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A form, resource, object file or static library that a source names. It is kept in the unit folder, under a name
 * without a path, so that the folder is all that a program needs.
 *
 * @param files the file itself; for a resource script or a thin archive, also those that it names
 */
public record Asset(String name, List<SourceFile> files, Optional<ScannedScript> script) {
    static Asset of(Reference.ToFile reference, ScannedSource user, SourceScanner scanner) throws IOException {
        String name = nameFor(reference, scanner.tree().root())
                .replace("*", user.name().toString());
        if (isScript(reference.target())) {
            ScannedScript script = scanner.scanScript(reference.target());
            return new Asset(name, script.files(), Optional.of(script));
        }
        List<SourceFile> files = new ArrayList<>();
        for (Path file : ThinArchive.withMembers(reference.target())) {
            // One that is missing is named when the archive is made whole.
            if (files.isEmpty() || Files.exists(file)) {
                files.add(scanner.reader().file(file));
            }
        }
        return new Asset(name, files, Optional.empty());
    }

    /** The name for the staged directive. A {@code *} stays, as the directive may be in an include of several units. */
    public static String nameFor(Reference.ToFile reference, Path root) {
        String fileName = FileTrees.name(reference.target());

        String extension = FileTrees.extension(fileName) + (isScript(reference.target()) ? ".res" : "");
        if (reference.kind() == FileKind.RESOURCE && reference.written().matches("(.*/)?\\*(\\.\\w+)?")) {
            return "*" + extension;
        }
        String place = Digest.ofParts(FileTrees.relative(root, reference.target()))
                .hex()
                .substring(0, 8);
        // So no library of the system's can have the same name, and be linked in its place.
        String prefix = reference.kind() == FileKind.STATIC_LIBRARY && !fileName.startsWith("lib") ? "lib" : "";
        return prefix + UnitName.ofFileName(fileName).lowerCase().replaceAll("\\W", "_") + "-" + place + extension;
    }

    public Digest digest() {
        return Digest.builder()
                .addAll(files.stream().map(SourceFile::digest).toList())
                .build();
    }

    private static boolean isScript(Path file) {
        return FileTrees.extension(FileTrees.name(file)).equals(".rc");
    }
}
