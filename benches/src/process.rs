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

pub fn available_bytes() -> Option<u64> {
    bytes("/proc/meminfo", "MemAvailable")
}

pub fn processor() -> Option<String> {
    let [name, family, model] =
        ["model name", "cpu family", "model\t"].map(|name| field("/proc/cpuinfo", name));
    Some(format!("{} (family {}, model {})", name?, family?, model?))
}
