//! The steps that most of `Poly`'s methods share, whichever ring it has.

/// The `Poly` whose coefficients a call on the slices gives, or the tuple of them that a pattern names.
macro_rules! apply {
    ($py:ident, $self:ident $(, $other:ident)?; $effort:expr, |$ring:ident, $f:ident $(, $g:ident)?| $call:expr) => {
        apply!($py, $self $(, $other)?; $effort, |$ring, $f $(, $g)?| $call => (result))
    };
    ($py:ident, $self:ident $(, $other:ident)?; $effort:expr, |$ring:ident, $f:ident $(, $g:ident)?| $call:expr => ($($part:ident),+)) => {
        each!($self.terms, |terms| {
            let $f = &terms.values[..];
            $(let $g = &*terms.operand(&$other)?;)?
            #[allow(unused_parens, reason = "there may be one part")]
            let ($($part),+) = terms.call($py, $effort, |$ring| $call)?;
            Ok(($(terms.poly($part)),+))
        })
    };
}

/// [`apply`] for a sum or a difference.
macro_rules! sum {
    ($py:ident, $self:ident, $other:ident, |$ring:ident, $f:ident, $g:ident| $call:expr) => {
        each!($self.terms, |terms| {
            let words = $other.words();
            let $f = &terms.values[..];
            let $g = &*terms.operand(&$other)?;
            Ok(terms.poly(terms.pass($py, words, |$ring| $call)?))
        })
    };
}

/// Evaluates `$body` with the terms, if they have a modulus.
macro_rules! with_modulus {
    ($self:ident, |$terms:ident| $body:expr) => {
        match &$self.terms {
            AnyTerms::Integers(_) => Err(PyValueError::new_err("this needs a prime `mod`")),
            AnyTerms::Words($terms) => $body,
            AnyTerms::Big($terms) => $body,
            AnyTerms::Binary($terms) => $body,
        }
    };
}

pub(super) use {apply, sum, with_modulus};
