name: Release

on:
  push:
    tags: ["v*.*.*"]

permissions:
  contents: read

jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    permissions:
      contents: write
      packages: write
    env:
      TAG: ${{ github.ref_name }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - name: Build and test
        run: mvn verify --batch-mode --no-transfer-progress -Plint
      - name: Check that the tag is the jar's version
        run: |
          built=$(java -jar target/mangchi.jar --version)
          [ "$built" = "mangchi ${TAG#v}" ] || { echo "The tag is $TAG but pom.xml builds $built." >&2; exit 1; }
      - name: Build the image
        run: docker build --tag mangchi .
      - name: Publish the image
        env:
          REGISTRY: ${{ vars.IMAGE_REGISTRY }}
          TOKEN: ${{ secrets.IMAGE_REGISTRY_TOKEN || github.token }}
        run: |
          docker save mangchi | gzip > target/mangchi-image.tar.gz
          if [ -n "$REGISTRY" ]; then
            docker login "$REGISTRY" --username "$GITHUB_ACTOR" --password-stdin <<< "$TOKEN"
            for version in "${TAG#v}" latest; do
              docker tag mangchi "$REGISTRY/${GITHUB_REPOSITORY,,}:$version"
              docker push "$REGISTRY/${GITHUB_REPOSITORY,,}:$version"
            done
          fi
      - name: Publish the jar, and move the major tag that workflows use
        working-directory: target
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          for file in mangchi.jar mangchi-image.tar.gz; do sha256sum "$file" > "$file.sha256"; done
          gh release create "$TAG" --verify-tag --generate-notes mangchi.jar{,.sha256} mangchi-image.tar.gz{,.sha256}
          refs="repos/$GITHUB_REPOSITORY/git/refs"
          commit=$(git rev-parse HEAD)
          gh api --method PATCH "$refs/tags/${TAG%%.*}" -f sha="$commit" -F force=true ||
            gh api "$refs" -f ref="refs/tags/${TAG%%.*}" -f sha="$commit"
