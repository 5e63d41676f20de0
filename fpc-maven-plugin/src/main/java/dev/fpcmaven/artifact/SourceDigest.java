package dev.fpcmaven.artifact;

import dev.fpcmaven.io.hash.Digest;

/**
 * Names the sources and settings of a build, so that a platform's archive can be matched to a published jar.
 *
 * @param strong what is published
 * @param overChecksums what jars have that were published without a prefix. It rests on CRCs, and is only used to match those
 */
public record SourceDigest(Digest strong, Digest overChecksums) {
    private static final String PREFIX = "sha256:";

    public String published() {
        return PREFIX + strong;
    }

    /** Whether a jar with this digest in its descriptor was built from the same sources. */
    public boolean matches(String ofJar) {
        return ofJar.equals(ofJar.startsWith(PREFIX) ? published() : overChecksums.hex());
    }
}
