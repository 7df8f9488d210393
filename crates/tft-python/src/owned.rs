//! Arrays that own the memory of a `Vec`, through a memory handler of NumPy's (NEP 49).
//!
//! An array that only borrowed it could not be resized. A copy would take a pass, and twice the memory and page faults.

#![allow(unsafe_code, reason = "the numpy crate has no memory handlers")]

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

use numpy::npyffi::{self, NPY_ARRAY_OWNDATA, NPY_ARRAY_WRITEABLE, NpyTypes, PY_ARRAY_API};
use numpy::prelude::*;
use numpy::{Element, PyArray1};
use pyo3::ffi::PyObject;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

/// An array of up to so many bytes is copied sooner than it is given a handler.
const COPIED_BYTES: usize = 1 << 12;

/// The C type `PyArrayObject_fields`, as it is from NumPy 1.22 on.
#[repr(C)]
struct ArrayObject {
    earlier: npyffi::PyArrayObject,
    buffer_info: *mut c_void,
    mem_handler: *mut PyObject,
}

/// The C type `PyDataMem_Handler`, in its version 1. Its `context` is a boxed `Vec`.
#[repr(C)]
struct Handler {
    name: [u8; 127],
    version: u8,
    context: *mut c_void,
    malloc: extern "C" fn(*mut c_void, usize) -> *mut c_void,
    calloc: extern "C" fn(*mut c_void, usize, usize) -> *mut c_void,
    realloc: unsafe extern "C" fn(*mut c_void, *mut c_void, usize) -> *mut c_void,
    free: unsafe extern "C" fn(*mut c_void, *mut c_void, usize),
}

// SAFETY: only its one array reaches the context, whose values are `Send`.
unsafe impl Send for Handler {}

/// A new array takes the current handler, and never that of another.
extern "C" fn malloc(_context: *mut c_void, _bytes: usize) -> *mut c_void {
    null_mut()
}

extern "C" fn calloc(_context: *mut c_void, _count: usize, _size: usize) -> *mut c_void {
    null_mut()
}

/// # Safety
/// The context is a boxed `Vec<T>`, which nothing else is using.
unsafe extern "C" fn realloc<T: Copy + Default>(
    context: *mut c_void,
    _block: *mut c_void,
    bytes: usize,
) -> *mut c_void {
    // SAFETY: the caller says so.
    let values = unsafe { &mut *context.cast::<Vec<T>>() };
    let len = bytes.div_ceil(size_of::<T>());
    if values.try_reserve_exact(len.saturating_sub(values.len())).is_err() {
        return null_mut();
    }
    values.resize(len, T::default());
    values.shrink_to_fit();
    values.as_mut_ptr().cast()
}

/// # Safety
/// The context is a boxed `Vec<T>`, which is not used again.
unsafe extern "C" fn free<T>(context: *mut c_void, _block: *mut c_void, _bytes: usize) {
    // SAFETY: the caller says so.
    drop(unsafe { Box::from_raw(context.cast::<Vec<T>>()) });
}

/// An array of some numbers that owns its data.
pub fn into_array<T: Element + Copy + Default>(
    py: Python<'_>,
    values: Vec<T>,
) -> PyResult<Bound<'_, PyAny>> {
    if size_of_val(&values[..]) <= COPIED_BYTES {
        return Ok(PyArray1::from_slice(py, &values).into_any());
    }
    let mut shape = [values.len().cast_signed()];
    let mut values = Box::new(values);
    // SAFETY: the data have this type and shape. They are freed only through the array.
    let array = unsafe {
        let array = PY_ARRAY_API.PyArray_NewFromDescr(
            py,
            npyffi::get_type_object(py, NpyTypes::PyArray_Type),
            T::get_dtype(py).into_dtype_ptr(),
            shape.len() as c_int,
            shape.as_mut_ptr(),
            null_mut(),
            values.as_mut_ptr().cast(),
            NPY_ARRAY_WRITEABLE,
            null_mut(),
        );
        Bound::from_owned_ptr_or_err(py, array)?
    };
    let mut name = [0; 127];
    name[..8].copy_from_slice(b"tft_poly");
    let context = Box::into_raw(values).cast();
    let handler = Handler {
        name,
        version: 1,
        context,
        malloc,
        calloc,
        realloc: realloc::<T>,
        free: free::<T>,
    };
    let capsule = PyCapsule::new_with_value(py, handler, c"mem_handler")?;
    // SAFETY: the package needs NumPy 1.24, so the array has these fields. Nothing else has seen it, and it has no handler
    // yet. NumPy frees an array's data once, through its handler.
    unsafe {
        let object = &mut *array.as_ptr().cast::<ArrayObject>();
        object.mem_handler = capsule.into_ptr();
        object.earlier.fields.flags |= NPY_ARRAY_OWNDATA;
    }
    Ok(array)
}
