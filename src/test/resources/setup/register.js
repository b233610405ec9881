// Registers the App as its operator would, and prints the last page: node register.js PLAYWRIGHT LINK SCREENSHOTS
const fs = require("node:fs");
const path = require("node:path");
const [playwright, link, screenshots] = process.argv.slice(2);
const { chromium } = require(playwright);

const executablePath = process.env.PATH.split(path.delimiter)
  .map((folder) => path.join(folder, "chromium"))
  .find(fs.existsSync);

(async () => {
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage({ viewport: { width: 900, height: 700 } });
    page.setDefaultTimeout(120_000);
    const shoot = (name) => page.screenshot({ path: path.join(screenshots, `setup-${name}.png`), fullPage: true });

    await page.goto(link);
    await page.getByLabel("Public address").fill("http://localhost:8080");
    await page.getByLabel("Organisation").fill("octo-org");
    await page.getByRole("button", { name: "Continue" }).click();
    await page.getByRole("alert").getByText("GitHub cannot reach localhost").waitFor();
    await shoot("1-describe");

    await page.getByLabel("Public address").fill("mangchi.example.com/");
    await page.getByRole("button", { name: "Continue" }).click();
    await page.getByRole("cell", { name: "Contents", exact: true }).waitFor();
    await shoot("2-review");

    await page.getByRole("button", { name: "Create the App on GitHub" }).click();
    await page.locator("#create").click();
    const install = await page.getByRole("link", { name: "Choose its repositories" }).getAttribute("href");
    await shoot("3-install");
    console.log(await page.locator("main").innerText(), install);
  } finally {
    await browser.close();
  }
})();
