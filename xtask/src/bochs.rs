//! The real AVX-512 code on any x86-64 machine. qemu lacks those instructions, but Bochs has them.
//!
//! Bochs emulates a whole computer, so each test program is linked statically, and boots from a disc
//! as the only program of a small Linux.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use crate::shell::{Outcome, cargo, command, output, require, run, target_dir};

/// The task that cargo runs each test program through.
pub const RUNNER: &str = "run-in-bochs";

pub struct Model {
    pub name: &'static str,
    /// What Linux must find in it, or the tests would pass on narrower lanes.
    feature: &'static str,
}

pub const MODELS: [Model; 2] = [
    Model { name: "corei7_skylake_x", feature: "avx512dq" },
    Model { name: "corei7_icelake_u", feature: "avx512ifma" },
];

/// The filters for the tests that reach every kernel soonest.
pub const KERNEL_TESTS: &str = "bounds:: columns:: methods::any_word methods::floats";

/// Bochs is some hundred times slower than the processor, so it gets few tests, as cargo's targets and
/// the harness's filters. Only a release build has the unrolled kernels, but that of the model would take
/// a quarter of an hour.
const TESTS: [(&str, &str); 2] =
    [("-p tft-rings --lib", "model_tests"), ("-p tft-poly --test suite --release", KERNEL_TESTS)];

/// Debian 12's Bochs 2.7 gets fused multiply-adds wrong, and this release has 3.0.
const DEBIAN_RELEASE: &str = "trixie";

const TARGET: &str = "x86_64-unknown-linux-gnu";

pub fn test(model: &Model) -> Outcome {
    require(&[("genisoimage", "genisoimage --version"), ("cpio", "cpio --version")])?;
    let runner = format!("{} {RUNNER} {}", std::env::current_exe()?.display(), model.name);
    for (targets, filters) in TESTS {
        run(cargo(&format!("test --target {TARGET} {targets} -- {filters}"))
            .env("CARGO_TARGET_DIR", target_dir("bochs"))
            .env("BOCHS_FILES", debian_files()?)
            .env("RUSTFLAGS", "-C target-feature=+crt-static")
            .env("CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER", &runner))?;
    }
    Ok(())
}

/// Unpacks Bochs with its libraries, a kernel, a shell and a boot loader. Nothing is installed.
fn debian_files() -> Outcome<PathBuf> {
    let (files, apt) = (target_dir("bochs/files"), target_dir("bochs/apt"));
    if files.exists() {
        return Ok(files);
    }
    let known = output(&mut command("apt-get indextargets --format $(REPO_URI),$(CODENAME)"));
    let mirror = known
        .iter()
        .flat_map(|lines| lines.lines().filter_map(|line| line.split_once(',')))
        .find_map(|(mirror, codename)| (!codename.contains('-')).then_some(mirror))
        .ok_or("Bochs comes from Debian's packages. As root, first run `apt-get update`")?;
    fs::create_dir_all(apt.join("lists/partial"))?;
    let keyring = "/usr/share/keyrings/debian-archive-keyring.gpg";
    let source = format!("deb [arch=amd64 signed-by={keyring}] {mirror} {DEBIAN_RELEASE} main\n");
    fs::write(apt.join("sources.list"), source)?;
    let apart = |line: &str| {
        let mut own = command(&format!("{line} -qq -o Dir::State::status=/dev/null"));
        own.args(["-o", "Dir::Etc::SourceParts=-", "-o", "APT::Sandbox::User=root"]);
        let places = [
            ("Etc::SourceList", "sources.list"),
            ("State::Lists", "lists"),
            ("Cache", ""),
            ("Cache::archives", ""),
        ];
        for (setting, name) in places {
            own.arg("-o").arg(format!("Dir::{setting}={}", apt.join(name).display()));
        }
        own.current_dir(&apt);
        own
    };
    run(&mut apart("apt-get update"))?;
    let needs = output(&mut apart("apt-cache depends linux-image-cloud-amd64")).unwrap_or_default();
    let kernel = needs.split_whitespace().skip(1).find(|word| word.starts_with("linux-image-"));
    let kernel = kernel.ok_or("Debian names no kernel for clouds")?;
    run(&mut apart(&format!("apt-get download {kernel} busybox-static isolinux syslinux-common")))?;
    run(apart("apt-get install --download-only --no-install-recommends").args([
        "bochs",
        "bochs-term",
        "bochsbios",
        "vgabios",
    ]))?;
    for package in entries(&apt)?.iter().filter(|path| path.extension() == Some("deb".as_ref())) {
        run(command("dpkg-deb -x").arg(package).arg(apt.join("unpacked")))?;
    }
    fs::rename(apt.join("unpacked"), &files)?;
    Ok(files)
}

fn entries(directory: &Path) -> Outcome<Vec<PathBuf>> {
    fs::read_dir(directory)?.map(|entry| Ok(entry?.path())).collect()
}

/// Runs a static program on one of the [`MODELS`], prints what it does, and fails if it fails.
pub fn emulate(model: &str, program: &str, arguments: &[&str]) -> Outcome {
    let model = MODELS.iter().find(|known| known.name == model).ok_or("no such model")?;
    let files = PathBuf::from(std::env::var("BOCHS_FILES")?);
    let work = files.with_file_name(model.name);
    if work.exists() {
        fs::remove_dir_all(&work)?;
    }
    // The first serial port is Linux's own, the second has the output, and the third the status.
    let init = format!(
        "#!/busybox sh
        /busybox mount -t devtmpfs dev /dev && /busybox mount -t proc proc /proc
        exec >/dev/ttyS1 2>&1 </dev/null
        /busybox grep -o -m 1 {} /proc/cpuinfo && PROPTEST_CASES=5 /program {}
        echo $? >/dev/ttyS2
        exec >&- 2>&- /busybox poweroff -f",
        model.feature,
        arguments.join(" ")
    );
    write_disc(&files, &work, program, &init)?;

    let share = files.join("usr/share");
    let libraries = files.join("usr/lib/x86_64-linux-gnu");
    let settings = [
        &format!("cpu: model={}, ips=50000000, reset_on_triple_fault=0", model.name),
        &format!("romimage: file={}/bochs/BIOS-bochs-latest, options=fastboot", share.display()),
        &format!("vgaromimage: file={}/vgabios/vgabios.bin", share.display()),
        "memory: guest=512, host=512",
        "ata0-master: type=cdrom, path=disc.iso, status=inserted",
        "boot: cdrom",
        "com1: enabled=1, mode=file, dev=linux.txt",
        "com2: enabled=1, mode=file, dev=output.txt",
        "com3: enabled=1, mode=file, dev=status.txt",
        "display_library: term",
        "sound: driver=dummy",
        "speaker: enabled=0",
        "log: bochs.txt",
        "panic: action=fatal\n",
    ];
    fs::write(work.join("bochsrc"), settings.join("\n"))?;
    // It takes powering off for a fault, so its own status tells nothing.
    command("timeout --foreground -s KILL 1h")
        .arg(libraries.join("ld-linux-x86-64.so.2"))
        .arg("--library-path")
        .args([&libraries, &files.join("usr/bin/bochs-bin")])
        .args(["-q", "-f", "bochsrc"])
        .env("LTDL_LIBRARY_PATH", libraries.join("bochs/plugins"))
        .env("TERM", "vt100")
        .current_dir(&work)
        .stdin(Stdio::null())
        .output()?;
    let port = |name| fs::read_to_string(work.join(name)).unwrap_or_default();
    print!("{}", port("output.txt").replace('\r', ""));
    match port("status.txt").trim() {
        "0" => Ok(()),
        "" => Err(format!("Bochs did not finish. Its logs are in {}", work.display()).into()),
        status => Err(format!("the status on {} is {status}", model.name).into()),
    }
}

/// Writes `disc.iso`, whose Linux runs the script `init` beside the program.
fn write_disc(files: &Path, work: &Path, program: &str, init: &str) -> Outcome {
    let (root, disc) = (work.join("root"), work.join("disc"));
    [root.join("dev"), root.join("proc"), disc.clone()].iter().try_for_each(fs::create_dir_all)?;
    fs::copy(files.join("usr/bin/busybox"), root.join("busybox"))?;
    fs::copy(program, root.join("program"))?;
    fs::write(root.join("init"), init)?;

    run(command("sh -c")
        .arg("chmod +x init && find . | cpio --quiet -o -H newc >../disc/initrd")
        .current_dir(root))?;

    let is_kernel = |path: &&PathBuf| path.to_string_lossy().contains("boot/vmlinuz-");
    let boot = entries(&files.join("boot"))?;
    fs::copy(boot.iter().find(is_kernel).ok_or("no kernel was unpacked")?, disc.join("linux"))?;
    fs::copy(files.join("usr/lib/ISOLINUX/isolinux.bin"), disc.join("isolinux.bin"))?;
    fs::copy(files.join("usr/lib/syslinux/modules/bios/ldlinux.c32"), disc.join("ldlinux.c32"))?;
    let options = [
        "default /linux initrd=/initrd console=ttyS0,115200 quiet panic=-1 reboot=t",
        // Bochs claims these and lacks them: Linux would hang, or turn the vectors off.
        "clearcpuid=fsrm,xsaves,xsavec,pku,aperfmperf",
        // These only shorten the boot.
        "nokaslr mitigations=off tsc_early_khz=50000 edd=off cryptomgr.notests\n",
    ];
    fs::write(disc.join("isolinux.cfg"), options.join(" "))?;
    let boots = "-b isolinux.bin -no-emul-boot -boot-load-size 4 -boot-info-table";
    run(command(&format!("genisoimage -quiet -o disc.iso {boots} disc")).current_dir(work))
}
