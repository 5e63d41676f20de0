package dev.fpcmaven.resources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.NativeText;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.PatternSyntaxException;
import org.codehaus.plexus.util.DirectoryScanner;

/**
 * Files to copy, as a {@code <resource>} of the POM describes them.
 *
 * @param targetPath the folder that they go to, inside their destination
 * @param filter what is done to the text of each text file, if anything
 * @param unfiltered the lower-case extensions, with their dots, of files that are never filtered
 * @param defaultExcludes whether the files of version control and editors are left out
 */
public record ResourceFolder(
        Path directory,
        List<String> includes,
        List<String> excludes,
        String targetPath,
        Optional<UnaryOperator<String>> filter,
        Set<String> unfiltered,
        boolean defaultExcludes) {
    /** As Maven's resources plugin has them. */
    public static final Set<String> IMAGES = Set.of(".jpg", ".jpeg", ".gif", ".bmp", ".png");

    private static final int FILTER_LIMIT = 64 << 20;

    public ResourceFolder(
            Path directory,
            List<String> includes,
            List<String> excludes,
            String targetPath,
            Optional<UnaryOperator<String>> filter) {
        this(directory, includes, excludes, targetPath, filter, IMAGES, true);
    }

    /** The same files with another filter, if they have one. */
    public ResourceFolder filteredBy(UnaryOperator<String> other) {
        return new ResourceFolder(
                directory, includes, excludes, targetPath, filter.map(any -> other), unfiltered, defaultExcludes);
    }

    /** The files of several folders by their paths in the destination. Of two with one path, the later counts. */
    public static SortedMap<String, Content> contents(List<ResourceFolder> folders, InputRecord inputs)
            throws IOException {
        SortedMap<String, Content> files = new TreeMap<>();
        for (ResourceFolder folder : folders) {
            if (FileTrees.isFolder(inputs.folder(folder.directory))) {
                folder.addTo(files, inputs);
            }
        }
        return files;
    }

    private void addTo(Map<String, Content> files, InputRecord inputs) throws IOException {
        String prefix = targetPath.replace('\\', '/').replaceAll("^(\\./|\\.$)|/+$", "");
        if (!prefix.isEmpty() && !FileTrees.staysInside(prefix)) {
            throw new BuildException("<targetPath> is '" + targetPath + "'. It must be a relative path without '..'.");
        }
        DirectoryScanner scanner = new DirectoryScanner() {
            @Override
            protected void scandir(File folder, String relative, boolean fast) {
                // Left to itself, it takes a folder that it cannot read for an empty one.
                FileTrees.names(inputs.folder(folder.toPath()))
                        .forEach(name -> NativeText.requireIntact(folder + File.separator + name, "The file name"));
                super.scandir(folder, relative, fast);
            }
        };
        scanner.setBasedir(directory.toFile());
        scanner.setIncludes(includes.isEmpty() ? new String[] {"**"} : includes.toArray(String[]::new));
        scanner.setExcludes(excludes.toArray(String[]::new));
        if (defaultExcludes) {
            scanner.addDefaultExcludes();
        }
        try {
            scanner.scan();
        } catch (PatternSyntaxException e) {
            throw new BuildException(
                    "The <includes> or <excludes> of " + directory + " hold a wrong pattern, " + e.getPattern() + ": "
                            + e.getDescription() + ".",
                    e);
        }
        for (String found : scanner.getIncludedFiles()) {
            Path file = inputs.file(directory.resolve(found));
            String name = FileTrees.relative(directory, file);
            if (!FileTrees.staysInside(name)) {
                throw new BuildException(
                        "The name of " + file + " is not valid on every system. Rename it, or exclude it.");
            }
            files.put(
                    prefix.isEmpty() ? name : prefix + "/" + name,
                    filter.isPresent() && !unfiltered.contains(FileTrees.extension(name))
                            ? filtered(file, filter.get())
                            : asItIs(file));
        }
    }

    /** A file, with its run bit where the file system has one. */
    public static Content asItIs(Path file) {
        return new Content.OfFile(file, FileTrees.hasRunBits(file) && Files.isExecutable(file));
    }

    /** The file keeps its encoding, byte-order mark, line ends and run bit, and one that is not text is left alone. */
    private static Content filtered(Path file, UnaryOperator<String> filter) throws IOException {
        if (Files.size(file) > FILTER_LIMIT) {
            throw new BuildException(
                    file
                            + " is larger than the limit of 64 MB for a filtered resource. Put it in a <resource> without <filtering>.");
        }
        byte[] bytes = Files.readAllBytes(file);
        Charset charset = Text.utf16(bytes)
                .filter(utf16 -> isIn(utf16, bytes))
                .orElseGet(() -> isIn(UTF_8, bytes) ? UTF_8 : ISO_8859_1);
        String text = new String(bytes, charset);
        String result = text.indexOf('\0') < 0 ? filter.apply(text) : text;
        if (result.equals(text)) {
            return asItIs(file);
        }
        if (charset.equals(ISO_8859_1) && outsideAscii(result) > outsideAscii(text)) {
            throw new BuildException(file
                    + " is in a legacy code page, and a value for it has letters outside ASCII. Save it as UTF-8.");
        }
        return Content.of(result.getBytes(charset), asItIs(file).executable());
    }

    private static boolean isIn(Charset charset, byte[] bytes) {
        return Arrays.equals(new String(bytes, charset).getBytes(charset), bytes);
    }

    private static long outsideAscii(String text) {
        return text.chars().filter(c -> c > 0x7F).count();
    }

    /** Those of some resources that sources may include. */
    public static Map<String, Content> includesAmong(Map<String, Content> resources) {
        Map<String, Content> includes = new TreeMap<>(resources);
        includes.keySet().removeIf(name -> !FileTrees.extension(name).equals(".inc"));
        return includes;
    }
}
