package dev.fpcmaven.io.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.HeldFiles;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.hash.PluginBuild;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder of the plugin's own that a tool fills. It is filled again only if its inputs or its files have changed. */
public record MadeFolder(Path folder) {
    /** Fills an empty folder. */
    public interface Maker {
        void fill(Path folder) throws IOException;
    }

    /** Returns whether the maker had to run. */
    public boolean update(Digest inputs, Maker maker) throws IOException {
        Path note = folder.resolveSibling(FileTrees.name(folder) + ".made");
        if (Files.exists(note) && Checksum.ofFile(note).equals(Checksum.ofText(state(inputs)))) {
            return false;
        }
        HeldFiles.delete(note);
        FileTrees.delete(folder);
        maker.fill(Files.createDirectories(folder));
        FileTrees.writeAtomically(note, state(inputs).getBytes(UTF_8));
        return true;
    }

    private String state(Digest inputs) throws IOException {
        Digest.Builder state = Digest.builder().add(PluginBuild.VERSION).add(inputs);
        for (Path file : FileTrees.files(folder)) {
            state.add(FileTrees.relative(folder, file)).add(Checksum.ofFile(file));
        }
        return state.build().hex();
    }
}
