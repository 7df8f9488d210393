//! What Linux says of this process and its machine.

fn field(file: &str, name: &str) -> Option<String> {
    let text = std::fs::read_to_string(file).ok()?;
    let (_, value) = text.lines().find(|line| line.starts_with(name))?.split_once(':')?;
    Some(value.trim().to_owned())
}

fn bytes(file: &str, name: &str) -> Option<u64> {
    Some(field(file, name)?.strip_suffix(" kB")?.parse::<u64>().ok()? * 1024)
}

pub fn resident_bytes() -> Option<u64> {
    bytes("/proc/self/status", "VmRSS")
}

pub fn peak_resident_bytes() -> Option<u64> {
    bytes("/proc/self/status", "VmHWM")
}

/// Hands back the pages that the heap has kept, and starts the peak anew.
pub fn forget_peak() -> std::io::Result<()> {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        unsafe extern "C" {
            safe fn malloc_trim(padding: usize) -> i32;
        }
        malloc_trim(0);
    }
    std::fs::write("/proc/self/clear_refs", "5")
}

pub fn available_bytes() -> Option<u64> {
    bytes("/proc/meminfo", "MemAvailable")
}

pub fn processor() -> Option<String> {
    let [name, family, model] =
        ["model name", "cpu family", "model\t"].map(|name| field("/proc/cpuinfo", name));
    Some(format!("{} (family {}, model {})", name?, family?, model?))
}
