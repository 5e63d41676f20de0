package dev.fpcmaven.model;

import java.util.Map;
import java.util.Optional;

/**
 * What Debian and Ubuntu call a Linux target, in the names of their cross tools and libraries.
 *
 * @param triplet as in {@code aarch64-linux-gnu-ld} and {@code /usr/aarch64-linux-gnu}
 * @param architecture as in {@code libc6-dev-arm64-cross}
 */
public record DebianPort(String triplet, String architecture) {
    private static final Map<String, DebianPort> BY_CPU = Map.of(
            "x86_64", new DebianPort("x86_64-linux-gnu", "amd64"),
            "i386", new DebianPort("i686-linux-gnu", "i386"),
            "aarch64", new DebianPort("aarch64-linux-gnu", "arm64"),
            "arm", new DebianPort("arm-linux-gnueabihf", "armhf"),
            "m68k", new DebianPort("m68k-linux-gnu", "m68k"),
            "mips", new DebianPort("mips-linux-gnu", "mips"),
            "mipsel", new DebianPort("mipsel-linux-gnu", "mipsel"),
            "powerpc", new DebianPort("powerpc-linux-gnu", "powerpc"),
            "powerpc64", new DebianPort("powerpc64-linux-gnu", "ppc64"),
            "sparc64", new DebianPort("sparc64-linux-gnu", "sparc64"));

    public static Optional<DebianPort> of(Target target) {
        return Optional.ofNullable(BY_CPU.get(target.cpu())).filter(port -> target.isLinux());
    }

    /** The name of its folders under {@code /usr/lib}. */
    public String multiarch() {
        return triplet.replace("i686", "i386");
    }

    public String binutilsPackage() {
        return "binutils-" + triplet.replace('_', '-');
    }

    public String libcPackage() {
        return "libc6-dev-" + architecture + "-cross";
    }
}
