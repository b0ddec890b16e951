//! The stored form of a parsed sequence, which is its text.

use super::Format;
use crate::notation::Sequence;
use alloc::string::{String, ToString};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Sequence", deny_unknown_fields)]
struct SequenceForm {
    format: Format,
    text: String,
}

/// A text past the limits of the notation is not written, for it could not be read.
impl Serialize for Sequence {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.to_string();
        text.parse::<Self>().map_err(serde::ser::Error::custom)?;
        SequenceForm { format: Format, text }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Sequence {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        SequenceForm::deserialize(deserializer)?.text.parse().map_err(Error::custom)
    }
}
