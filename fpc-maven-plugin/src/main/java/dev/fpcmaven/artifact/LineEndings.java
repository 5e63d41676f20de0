package dev.fpcmaven.artifact;

import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.ContentHash;
import dev.fpcmaven.io.hash.Digest;
import java.io.IOException;
import java.io.InputStream;

/** Hashes a file as if each CRLF were an LF, because checkouts of one commit differ in that. */
final class LineEndings {
    private LineEndings() {}

    static ContentHash hashIgnoring(Content content) throws IOException {
        Checksum.Running checksum = new Checksum.Running();
        Digest.Builder digest = Digest.builder();
        byte[] read = new byte[1 << 16];
        byte[] kept = new byte[read.length + 1];
        boolean afterReturn = false;
        try (InputStream in = content.open()) {
            for (int count = 0; count >= 0; ) {
                count = in.read(read);
                int length = 0;
                for (int i = 0; i < count; i++) {
                    if (afterReturn && read[i] != '\n') {
                        kept[length++] = '\r';
                    }
                    afterReturn = read[i] == '\r';
                    if (!afterReturn) {
                        kept[length++] = read[i];
                    }
                }
                if (count < 0 && afterReturn) {
                    kept[length++] = '\r';
                }
                checksum.add(kept, 0, length);
                digest.append(kept, length);
            }
        }
        return ContentHash.of(checksum.value(), digest.build());
    }
}
