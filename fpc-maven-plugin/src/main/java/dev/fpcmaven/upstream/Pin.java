package dev.fpcmaven.upstream;

import dev.fpcmaven.model.BuildException;
import java.util.Optional;

/** Where a project's sources are, and what they must be. */
public sealed interface Pin {
    String url();

    /** Names the content, wherever it came from. */
    String id();

    /** A commit of a Git repository.
     *
     * @param tag one that must still name the commit
     */
    record Commit(String url, String id, Optional<String> tag) implements Pin {
        public Commit {
            requirePlain(url);
            if (!id.matches("[0-9a-f]{40}|[0-9a-f]{64}")) {
                throw new BuildException("<upstream> has the <commit> '" + id + "'. Write the commit's whole id.");
            }
        }
    }

    /** A zip or a tar, by its SHA-256. */
    record Download(String url, String id) implements Pin {
        public Download {
            requirePlain(url);
            if (!id.matches("[0-9a-f]{64}")) {
                throw new BuildException("<upstream> has the <sha256> '" + id + "'. It takes 64 hexadecimal digits.");
            }
        }
    }

    /** A URL goes into a published POM, and onto the command line of git. */
    static String requirePlain(String url) {
        if (url.matches("(?i)https?://[^/]*@.*")) {
            throw new BuildException(
                    "The URL of the sources holds a login, which would be published with the POM. Leave it out, and let Git's credential helper give it.");
        }
        if (url.matches("(?s)-.*|\\w+::.*|.*(\\p{Cntrl}|\\$\\{).*")) {
            throw new BuildException("'" + url + "' is not the URL of a repository or an archive.");
        }
        return url;
    }
}
