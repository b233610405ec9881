#!/usr/bin/env bash
# The first step of action.yml. It finds a Java and a jar, and names them in the outputs `java` and `jar`.
# It sets no variable and no path for later steps, so the job's own toolchain stays as it is.
set -euo pipefail

fail() {
    echo "::error title=mangchi::$1"
    exit 2
}

# Most comments are no command, and need neither Java nor a download. mangchi itself judges the rest.
case $GITHUB_EVENT_NAME in
    issue_comment | pull_request_review_comment | pull_request_review)
        if [ -r "$GITHUB_EVENT_PATH" ] && ! grep -qi '/mangchi' "$GITHUB_EVENT_PATH"; then
            echo 'mangchi: Nothing to do.'
            echo 'status=ignored' >>"$GITHUB_OUTPUT"
            exit 0
        fi
        ;;
esac

# The job's own Java, then those that GitHub's images name in variables, then those in the usual folders.
java_homes() {
    local name
    printf '%s\n' "${JAVA_HOME:-}"
    for name in "${!JAVA_HOME_@}"; do
        printf '%s\n' "${!name}"
    done
    if command -v java >/dev/null; then
        java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p'
    fi
    printf '%s\n' "${RUNNER_TOOL_CACHE:-/opt/hostedtoolcache}"/Java_*/*/* /usr/lib/jvm/*
}

# Prints the first home of version 17 or newer that has the program named.
find_java() {
    local home major
    while IFS= read -r home; do
        [ -n "$home" ] && [ -x "$home/bin/$1" ] || continue
        major=$("$home/bin/java" -version 2>&1 </dev/null | sed -n 's/.* version "\([0-9]*\).*/\1/p') || continue
        if [ "${major:-0}" -ge 17 ]; then
            printf '%s\n' "$home"
            return
        fi
    done <<<"$(java_homes)"
    return 1
}

sha256() {
    if command -v sha256sum >/dev/null; then sha256sum; else shasum -a 256; fi | cut -d ' ' -f 1
}

fetch() {
    curl --fail --silent --location --retry 2 --connect-timeout 20 --max-time 300 --output "$work/$1" "$release/$1"
}

# A branch or a local copy is ahead of the release that its pom.xml names, so only a tag or a commit gets that release.
download() {
    [ -n "${MANGCHI_ACTION_REPOSITORY:-}" ] && [[ ${MANGCHI_ACTION_REF:-} =~ ^(v[0-9][0-9.]*|[0-9a-f]{40})$ ]] || return 1
    release=$GITHUB_SERVER_URL/$MANGCHI_ACTION_REPOSITORY/releases/download/v$version
    fetch mangchi.jar.sha256 && fetch mangchi.jar || return 1
    if [ "$(sha256 <"$jar")" != "$(cut -c 1-64 "$work/mangchi.jar.sha256")" ]; then
        rm "$jar"
        fail "The jar of release v$version does not match its checksum, and was not run. Run the job again; if it happens again, report it."
    fi
    echo "mangchi: Using release v$version, checksum verified."
}

# In a copy, because a local action's folder is the job's checkout.
build() {
    echo "mangchi: No release v$version was found for this copy of the action; building it from source."
    home=$(find_java javac) || fail "Building mangchi needs a JDK, and this runner has only a Java runtime. $add_java"
    command -v mvn >/dev/null || fail 'Building mangchi needs Maven 3.8 or newer. Install it in an earlier step, or use a released version of the action.'
    mkdir "$work/source"
    tar -C "$GITHUB_ACTION_PATH" --exclude ./.git --exclude ./target -cf - . | tar -C "$work/source" -xf -
    if ! (cd "$work/source" && JAVA_HOME=$home MAVEN_ARGS='' mvn -B -q -Dmaven.test.skip=true package) </dev/null >"$work/build.log" 2>&1; then
        tail -n 30 "$work/build.log" | sed 's/^/maven: /'
        fail "mangchi's source did not build; the end of Maven's log is above."
    fi
    mv "$work/source/target/mangchi.jar" "$jar"
}

add_java='Add this step before mangchi: { uses: actions/setup-java@v4, with: { distribution: temurin, java-version: 21 } }'
home=$(find_java java) || fail "mangchi needs Java 17 or newer, and this runner has none. $add_java"
version=$(sed -n '/<version>/{s:.*<version>\(.*\)</version>.*:\1:p;q;}' "$GITHUB_ACTION_PATH/pom.xml")
work=$(mktemp -d "$RUNNER_TEMP/mangchi.XXXXXX")
jar=$work/mangchi.jar

if ! download; then
    build
fi
printf 'java=%s\njar=%s\n' "$home/bin/java" "$jar" >>"$GITHUB_OUTPUT"
