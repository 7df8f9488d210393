//! Square roots in a finite field of odd order, by Cipolla's method.

/// The difference or the product of two canonical values.
type Operation<'a, E> = &'a dyn Fn(&E, &E) -> E;

/// The smaller root of a canonical `x` ≠ 0 in the field of q elements, given the limbs of (q − 1)/2.
/// The `candidates` range over the whole field.
pub fn square_root<E: Ord + Clone + From<u8>>(
    x: &E,
    half: &[u64],
    candidates: &dyn Fn(u64) -> E,
    [minus, times]: [Operation<E>; 2],
) -> Option<E> {
    let [zero, one] = [0, 1].map(E::from);
    let plus = |x: &E, y: &E| minus(x, &minus(&zero, y));
    let bits = || {
        half.iter()
            .rev()
            .flat_map(|limb| (0..64).rev().map(move |bit| limb >> bit & 1 == 1))
            .skip_while(|bit| !bit)
    };
    if *x == one {
        return Some(one);
    }
    let euler = bits()
        .fold(one.clone(), |y, bit| if bit { times(&times(&y, &y), x) } else { times(&y, &y) });
    if euler != one {
        return None;
    }
    // For half of all t, d = t² − x has no root, and then (t + √d)^(q + 1) = x.
    (1..).map(candidates).find_map(|t| {
        let d = minus(&times(&t, &t), x);
        let product = |[a, b]: &[E; 2], [u, v]: &[E; 2]| {
            [plus(&times(a, u), &times(&times(b, v), &d)), plus(&times(a, v), &times(b, u))]
        };
        let base = [t.clone(), one.clone()];
        let step = |y, bit| if bit { product(&product(&y, &y), &base) } else { product(&y, &y) };
        let [root, _] = product(&bits().fold([one.clone(), zero.clone()], step), &base);
        (times(&root, &root) == *x).then(|| minus(&zero, &root).min(root))
    })
}
