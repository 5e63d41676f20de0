# Runs the README's first commands on real Windows and macOS. The project's own tests reach those only under wine, or not at all.
name: Quick start

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  quickstart:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v4
        with:
          path: checkout
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: "17"
      - name: Install Lazarus, which leaves the PATH alone
        if: runner.os == 'Windows'
        run: choco install lazarus --no-progress --yes
      - name: Install Free Pascal
        if: runner.os == 'macOS'
        run: brew install fpc
      - name: Install the plugin
        working-directory: checkout
        run: mvn -B -ntp install -Dquick -DskipTests
      - name: Generate a project
        run: >-
          mvn -ntp archetype:generate -B "-DarchetypeGroupId=dev.fpcmaven" "-DarchetypeArtifactId=fpc-archetype"
          "-DarchetypeVersion=0.1.0" "-DgroupId=com.example" "-DartifactId=hello"
      - name: Build and test it
        working-directory: hello
        run: mvn -B -ntp package
      - name: Run it
        working-directory: hello
        run: |
          $said = mvn -B -q fpc:run | Out-String
          $said
          if ($said -notmatch 'Hello, world!') { exit 1 }
