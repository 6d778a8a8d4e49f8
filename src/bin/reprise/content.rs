//! What kind of file some bytes are, and what kind a name promises.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Json,
    Svg,
    /// Or anything else, of which the reader of pictures then says what it is.
    Picture,
}

/// Endings of kinds that are never written.
const OTHERS: [&str; 23] = [
    "avif", "bmp", "dxf", "eps", "gcode", "gif", "heic", "hpgl", "jfif", "jpeg", "jpg", "jxl",
    "kra", "ora", "pdf", "ps", "psd", "svgz", "tif", "tiff", "webp", "xcf", "zip",
];

impl Content {
    pub(crate) fn of(file: &[u8]) -> Self {
        // Byte-order marks, and the zeros of UTF-16.
        let is_blank =
            |byte: &&u8| byte.is_ascii_whitespace() || b"\0\xef\xbb\xbf\xfe\xff".contains(byte);
        let is_boxed = file.get(4..8) == Some(b"ftyp");
        match file.iter().find(|byte| !is_blank(byte)) {
            _ if is_boxed || file.starts_with(b"\xff\x0a") => Self::Picture,
            Some(b'{' | b'[') => Self::Json,
            Some(b'<') => Self::Svg,
            _ if file.starts_with(b"\x1f\x8b") => Self::Svg,
            // Text with something before its data. Its reader can say where it goes wrong.
            Some(_) if !file.starts_with(b"%") && str::from_utf8(file).is_ok() => {
                if file.contains(&b'<') { Self::Svg } else { Self::Json }
            }
            _ => Self::Picture,
        }
    }

    /// The ending for what we write of this kind.
    pub(crate) fn ending(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Svg => "svg",
            Self::Picture => "png",
        }
    }

    /// Whether a name with this ending would promise something else.
    pub(crate) fn is_belied_by(self, ending: &str) -> bool {
        ending != self.ending()
            && (["json", "svg", "png"].contains(&ending) || OTHERS.contains(&ending))
    }
}
