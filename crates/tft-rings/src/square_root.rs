//! Square roots in a finite field of odd order, by one power if that will do, and else by Cipolla's method.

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
    let smaller = |root: E| (times(&root, &root) == *x).then(|| minus(&zero, &root).min(root));
    // The power by (q − 1)/2, with so many of its last bits dropped.
    let power = |base: &E, dropped: usize| {
        let step = |y: E, bit| if bit { times(&times(&y, &y), base) } else { times(&y, &y) };
        bits().take(bits().count() - dropped).fold(one.clone(), step)
    };
    match half[0] % 4 {
        // A root is x^((q + 1)/4), if there is any.
        1 | 3 => return smaller(times(&power(x, 1), x)),
        // Atkin's formula: for b = (2x)^((q − 5)/8), i = 2x·b² is a root of −1, and x·b·(i − 1) is one of x.
        2 => {
            let twice = plus(x, x);
            let b = power(&twice, 2);
            return smaller(times(&times(x, &b), &minus(&times(&twice, &times(&b, &b)), &one)));
        }
        _ if power(x, 0) != one => return None,
        _ => {}
    }
    // For half of all t, d = t² − x has no root, and then (t + √d)^(q + 1) = x.
    (1..).map(candidates).find_map(|t| {
        let d = minus(&times(&t, &t), x);
        let square = |[a, b]: [E; 2]| {
            [plus(&times(&a, &a), &times(&times(&b, &b), &d)), times(&plus(&a, &a), &b)]
        };
        let times_base =
            |[a, b]: [E; 2]| [plus(&times(&a, &t), &times(&b, &d)), plus(&a, &times(&b, &t))];
        let step = |y, bit| if bit { times_base(square(y)) } else { square(y) };
        let [root, _] = times_base(bits().fold([one.clone(), zero.clone()], step));
        smaller(root)
    })
}
