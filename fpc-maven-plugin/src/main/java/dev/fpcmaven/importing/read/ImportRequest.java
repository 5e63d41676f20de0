package dev.fpcmaven.importing.read;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.upstream.Fetcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What the user has asked for.
 *
 * @param check whether to compile what is written
 * @param fetched present if the sources are not the user's own, and only the POMs are kept
 */
public record ImportRequest(
        Path from,
        boolean overwrite,
        boolean check,
        Selection selection,
        Optional<String> version,
        Optional<Fetched> fetched) {
    /** Which parts of a project to take.
     *
     * @param also what to take although it would be set aside: demos, tools, tests, all, or paths
     * @param only the only packages and projects to take, with what they require
     * @param except those to leave
     * @param library whether sources without a package are to be a library, whatever programs lie beside them
     * @param runFpmake whether a fetched {@code fpmake.pp} may be run
     */
    public record Selection(
            List<String> also, List<String> only, List<String> except, boolean library, boolean runFpmake) {}

    /** Sources that were fetched, the folder that their POMs go into, and what the fetching left out. */
    public record Fetched(Fetcher.Found found, Path destination, List<String> notes) {}

    /** For sources of the user's own. */
    public ImportRequest(Path from, boolean overwrite, List<String> also, boolean check) {
        this(
                from,
                overwrite,
                check,
                new Selection(also, List.of(), List.of(), false, false),
                Optional.empty(),
                Optional.empty());
    }

    public Path root() {
        return Files.isDirectory(from) ? from : FileTrees.parent(from);
    }

    public List<String> also() {
        return selection.also();
    }

    public Path destination() {
        return fetched.map(Fetched::destination).orElseGet(this::root);
    }
}
