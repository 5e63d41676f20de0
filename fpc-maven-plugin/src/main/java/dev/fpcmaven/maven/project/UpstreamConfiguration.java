package dev.fpcmaven.maven.project;

import static dev.fpcmaven.maven.project.Configuration.given;

import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.upstream.Pin;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The element {@code <upstream>} of a POM. Maven fills it in. */
public final class UpstreamConfiguration {
    private @Nullable String git;
    private @Nullable String commit;
    private @Nullable String tag;
    private @Nullable String url;
    private @Nullable String sha256;

    Pin toPin() {
        if (given(git).isPresent() == given(url).isPresent()) {
            throw new BuildException("<upstream> needs either <git> and <commit>, or <url> and <sha256>.");
        }
        return given(git).isPresent()
                ? new Pin.Commit(given(git).orElseThrow(), given(commit).orElse(""), given(tag))
                : new Pin.Download(
                        given(url).orElseThrow(), given(sha256).orElse("").toLowerCase(Locale.ROOT));
    }
}
