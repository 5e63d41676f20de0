package dev.fpcmaven.io.ledger;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;

/**
 * A folder that builds write into, and that may hold other people's files too.
 *
 * @param ledger the folder with the {@link OutputLedger}'s lists for it
 */
public record OutputFolder(Path path, Path ledger) {
    /** The files of a producer that never replaces a file which no build put there. */
    public OutputLedger filesOf(String producer) throws IOException {
        return new OutputLedger(this, producer, OutputLedger.Claim.WHILE_LISTED, name -> true);
    }

    /** The files of a producer whose names are documented as its own, such as the compiler's output and the archives. */
    public OutputLedger namesOf(String producer) throws IOException {
        return new OutputLedger(this, producer, OutputLedger.Claim.BY_NAME, name -> true);
    }

    /**
     * The files that a module installs, in a folder where users may edit them.
     *
     * @param common whether several modules may bring the file of this path
     */
    public OutputLedger installationOf(String producer, Predicate<String> common) throws IOException {
        return new OutputLedger(this, producer, OutputLedger.Claim.WHILE_UNCHANGED, common);
    }
}
