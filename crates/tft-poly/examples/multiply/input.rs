//! The Library Checker format: `N M`, then N values, then M values.

use std::borrow::Cow;

/// The two polynomials, reduced modulo `modulus`, or what is wrong and on which line.
pub fn parse(bytes: &[u8], modulus: u128) -> Result<[Vec<u64>; 2], String> {
    let text = decode(bytes);
    let lines =
        text.split_inclusive('\n').flat_map(|line| line.trim_end_matches(['\r', '\n']).split('\r'));
    let mut words = lines
        .zip(1..)
        .flat_map(|(text, line)| text.split_ascii_whitespace().map(move |word| (line, word)));
    let mut last_line = 1;

    let mut lengths = [0; 2];
    for (len, name) in lengths.iter_mut().zip(["N", "M"]) {
        let (line, word) =
            words.next().ok_or(format!("line {last_line}: the input ends before {name}"))?;
        if !word.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(format!("line {line}: {name} must be a count, not {}", quoted(word)));
        }
        let fitting = word.parse().ok().filter(|&len| len <= text.len());
        *len = fitting.ok_or(format!(
            "line {line}: {name} is {}, more values than the input holds",
            quoted(word)
        ))?;
        last_line = line;
    }

    let mut polynomials = [Vec::new(), Vec::new()];
    for ((values, len), name) in polynomials.iter_mut().zip(lengths).zip(["first", "second"]) {
        for (line, word) in words.by_ref().take(len) {
            values.push(
                residue(word, modulus)
                    .ok_or_else(|| format!("line {line}: {} is not an integer", quoted(word)))?,
            );
            last_line = line;
        }
        if values.len() < len {
            return Err(format!(
                "line {last_line}: the input ends after {} of the {name} polynomial's {len} values",
                values.len()
            ));
        }
    }
    match (words.next(), lengths) {
        (Some((line, word)), [n, m]) => {
            Err(format!("line {line}: {} comes after all {n} + {m} values", quoted(word)))
        }
        (None, _) => Ok(polynomials),
    }
}

/// UTF-8, or whatever a byte-order mark says.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let (unit, bytes): (fn([u8; 2]) -> u16, _) = match bytes {
        [0xff, 0xfe, rest @ ..] => (u16::from_le_bytes, rest),
        [0xfe, 0xff, rest @ ..] => (u16::from_be_bytes, rest),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => return String::from_utf8_lossy(rest),
    };
    let units: Vec<_> = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xfffd, unit)).collect();
    String::from_utf16_lossy(&units).into()
}

/// A decimal integer of any length, modulo `modulus`.
fn residue(word: &str, modulus: u128) -> Option<u64> {
    let digits =
        Some(word.strip_prefix(['-', '+']).unwrap_or(word)).filter(|digits| !digits.is_empty())?;
    let append = |value: u128, digit: char| {
        let room = if value >> 120 == 0 { value } else { value % modulus };
        Some(room * 10 + u128::from(digit.to_digit(10)?))
    };
    let magnitude = digits.chars().try_fold(0, append)? % modulus;
    Some(if word.starts_with('-') { (modulus - magnitude) % modulus } else { magnitude } as u64)
}

fn quoted(word: &str) -> String {
    let start: String = word.chars().take(40).collect();
    format!("`{}{}`", start.escape_debug(), if start.len() < word.len() { "…" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn takes_files_as_people_save_them() {
        let utf16: Vec<u8> =
            "\u{feff}2 1\r\n1 -1\r\n3".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let long = format!("2 1 +1 -1{} 3", "0".repeat(48));
        for bytes in [
            &b"2 1\n1 -1\n3\n"[..],
            b"\xef\xbb\xbf2\t1\r\n\r\n 8 13 \r\n-4",
            &utf16,
            long.as_bytes(),
        ] {
            assert_eq!(parse(bytes, 7), Ok([vec![1, 6], vec![3]]));
        }
        assert_eq!(parse(b"0 2\n\n-1 -0", 1 << 64), Ok([vec![], vec![u64::MAX, 0]]));
    }

    #[test]
    fn names_the_line_and_the_cause() {
        for (text, message) in [
            ("", "line 1: the input ends before N"),
            ("\n-2 1", "line 2: N must be a count, not `-2`"),
            (
                "1 99999999999999999999\n1",
                "line 1: M is `99999999999999999999`, more values than the input holds",
            ),
            ("2 1\r\n\r\n1 1.5\r\n3", "line 3: `1.5` is not an integer"),
            ("2 1\r1 1\r-", "line 3: `-` is not an integer"),
            ("2 2\n1 1\n3\n", "line 3: the input ends after 1 of the second polynomial's 2 values"),
            ("1 1\n1\n2\n3", "line 4: `3` comes after all 1 + 1 values"),
        ] {
            assert_eq!(parse(text.as_bytes(), 7), Err(message.into()));
        }
    }
}
