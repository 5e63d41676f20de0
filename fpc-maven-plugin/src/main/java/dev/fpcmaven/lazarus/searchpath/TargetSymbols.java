package dev.fpcmaven.lazarus.searchpath;

import dev.fpcmaven.model.PlatformName;
import dev.fpcmaven.model.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The compiler's conditional symbols, for a target that there may be no compiler for. */
public record TargetSymbols(Target host, Map<String, String> hostSymbols) {
    /** The host's own, with those that name its system and processor exchanged for the target's. */
    public Map<String, String> of(Target target) {
        Map<String, String> symbols = new HashMap<>(hostSymbols);
        if (!target.equals(host)) {
            naming(host).forEach(symbols::remove);
            naming(target).forEach(symbol -> symbols.put(symbol, ""));
        }
        return symbols;
    }

    static List<String> naming(Target target) {
        List<String> symbols = new ArrayList<>(List.of(
                target.os().toUpperCase(Locale.ROOT),
                "CPU" + target.cpu().toUpperCase(Locale.ROOT),
                target.cpu().endsWith("64") ? "CPU64" : "CPU32"));
        symbols.addAll(target.isWindows() ? List.of("WINDOWS", "MSWINDOWS") : List.of());
        symbols.addAll(target.isUnix() ? List.of("UNIX", "HASUNIX") : List.of());
        symbols.addAll(PlatformName.of("bsd").orElseThrow().matches(target) ? List.of("BSD") : List.of());
        symbols.addAll(target.cpu().equals("x86_64") ? List.of("CPUAMD64", "CPUX64") : List.of());
        symbols.addAll(target.cpu().equals("i386") ? List.of("CPU386", "CPUX86", "CPU86") : List.of());
        return symbols;
    }
}
