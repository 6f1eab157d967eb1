//! `cargo xtask dist`: an archive that runs on any machine of this architecture and system.
//!
//! The binary has the pure backend alone. FLINT is under the LGPL, and its build picks assembly for
//! the processor that it is built on.

use std::fs;
use std::path::Path;

use crate::shell::{Execute, Result, cargo, command, executable, root, target};

const CONTENTS: [&str; 5] = ["README.md", "LICENSE-APACHE", "LICENSE-MIT", "docs", "samples"];

/// Each shell, and the file name under which it looks for completions.
const COMPLETIONS: [(&str, &str); 4] = [
    ("bash", "ideal-lattice.bash"),
    ("zsh", "_ideal-lattice"),
    ("fish", "ideal-lattice.fish"),
    ("powershell", "_ideal-lattice.ps1"),
];

fn copy(from: &Path, to: &Path) -> Result {
    if !from.is_dir() {
        fs::copy(from, to).map_err(|error| format!("cannot copy {}: {error}", from.display()))?;
        return Ok(());
    }
    fs::create_dir(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))?;
    }
    Ok(())
}

pub(crate) fn run() -> Result {
    let about = cargo("--version --verbose").capture()?;
    let host =
        about.lines().find_map(|line| line.strip_prefix("host: ")).ok_or("cargo does not name its host")?;
    // These replace the user's flags, such as target-cpu=native. With the C runtime linked in, the
    // binary does not need this machine's version of it.
    let flags =
        if host.contains("linux") || host.contains("msvc") { "-Ctarget-feature=+crt-static" } else { "" };
    cargo(&format!("build --release --locked --package ideal-lattice-cli --target {host}"))
        .env("CARGO_ENCODED_RUSTFLAGS", flags)
        .env("CARGO_PROFILE_RELEASE_STRIP", "symbols")
        .execute()?;

    let (dist, name) =
        (target()?.join("dist"), format!("ideal-lattice-{}-{host}", env!("CARGO_PKG_VERSION")));
    let folder = dist.join(&name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(folder.join("completions"))?;
    let binary = executable(&folder, "ideal-lattice");
    copy(&executable(&target()?.join(host).join("release"), "ideal-lattice"), &binary)?;
    CONTENTS.iter().try_for_each(|item| copy(&root().join(item), &folder.join(item)))?;
    for (shell, file) in COMPLETIONS {
        fs::write(
            folder.join("completions").join(file),
            command(&binary, "completions").arg(shell).capture()?,
        )?;
    }
    command("tar", &format!("-czf {name}.tar.gz {name}")).current_dir(&dist).execute()?;
    println!("{}.tar.gz", folder.display());
    Ok(())
}
