package dev.fpcmaven.dependency.schedule;

import dev.fpcmaven.dependency.library.Library;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.SourceLender;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.model.UnitName;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The units of some libraries at one moment, as a library that is being built sees them. Of two of a name, the first wins. */
public record VisibleUnits(List<LibraryUnits> inOrder) implements Upstream {
    /** Ends the build of a library that must wait for these units, so that it holds no lock while another is built. */
    static final class Awaited extends RuntimeException {
        private final List<UnitName> units;

        Awaited(Collection<UnitName> units) {
            super(null, null, false, false);
            this.units = List.copyOf(units);
        }

        List<UnitName> units() {
            return units;
        }
    }

    @Override
    public Optional<CompiledUnit> find(UnitName name) {
        for (LibraryUnits given : inOrder) {
            if (given.has(name)) {
                return Optional.ofNullable(given.units().compiled().get(name));
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean isPending(UnitName name) {
        return nextToAsk(name).isPresent();
    }

    /** The library that must answer before anyone can say which unit has this name here. */
    Optional<Library> nextToAsk(UnitName name) {
        for (LibraryUnits given : inOrder) {
            if (given.has(name)) {
                break;
            }
            if (given.isPending(name)) {
                return Optional.of(given.library());
            }
        }
        return Optional.empty();
    }

    @Override
    public void provide(Collection<UnitName> names) {
        if (names.stream().anyMatch(this::isPending)) {
            throw new Awaited(names);
        }
    }

    @Override
    public Set<UnitName> failedUnits() {
        return inOrder.stream()
                .flatMap(given -> given.failed().stream().filter(given::isPending))
                .collect(Collectors.toSet());
    }

    @Override
    public Optional<SourceLender> lenderOf(UnitName name) {
        return inOrder.stream()
                .filter(given -> given.has(name))
                .findFirst()
                .map(LibraryUnits::library)
                .filter(Library::lendsSources)
                .map(library -> library);
    }

    VisibleUnits asTheyAre() {
        return new VisibleUnits(inOrder.stream().map(LibraryUnits::asItIs).toList());
    }
}
