"""Identification, rings, modules, certificates and generators."""

import json
import pickle

import flint
import ideal_lattice as il
import pytest

NOT_IDEAL = [[1, 0], [0, 2]]


@pytest.mark.parametrize("method", ["auto", "ihnf", "hnf", "massager", "ding-lindner"])
def test_a_hidden_ideal_is_found(method):
    basis, f = il.random_ideal(12, 20, ring="cyclotomic:13", seed=3)
    hidden = [[6 * entry for entry in row] for row in il.scramble(basis, 100)]
    result = il.identify(hidden, method=method)
    assert result and result.is_ideal and result.reason is None
    assert (result.dimension, result.scale, result.polynomial) == (12, 6, f)
    assert result.named_rings == [il.NamedRing("cyclotomic, index 13", [1] * 13)]
    assert f in result and "x^12 + 1" not in result and "x + 1" not in result
    assert result.canonical_polynomial() == il.identify(basis).canonical_polynomial()


def test_a_lattice_that_is_no_ideal():
    result = il.identify(NOT_IDEAL)
    assert not result and not result.is_ideal and "x^2 + 1" not in result
    assert (result.polynomial, result.scale, result.canonical_polynomial()) == (None, None, None)
    assert result.named_rings == il.rings(NOT_IDEAL) == []
    assert repr(result) == f"<Identification: not an ideal, dimension 2: {result.reason}>"


def test_reprs_are_short():
    ideal = il.random_ideal(20, 30, ring=[-3] + [2] * 18 + [-1, 1])
    assert repr(il.identify(ideal.basis)) == (
        "<Identification: an ideal of Z[x]/(x^20 - x^19 + 2*x^18 + 2*x^17 + 2*x^16 + ... "
        "+ 2*x^4 + 2*x^3 + 2*x^2 + 2*x - 3), dimension 20, scale 1>"
    )
    assert repr(ideal).endswith("polynomial=[-3, 2, 2, 2, 2, ..., 2, 2, 2, -1, 1])")


def test_changing_a_returned_list_leaves_the_result_alone():
    result = il.identify([[5, 0], [2, 1]])
    result.polynomial.clear()
    result.named_rings[0].polynomial.clear()
    assert result.polynomial == result.named_rings[0].polynomial == [1, 0, 1]


@pytest.mark.parametrize("basis", [[[10, 0], [4, 2], [14, 2]], NOT_IDEAL])
def test_results_survive_pickling(basis):
    result = il.identify(basis)
    copy = pickle.loads(pickle.dumps(result))
    assert (repr(copy), copy.named_rings) == (repr(result), result.named_rings)
    assert ("x^2 + 1" in copy) == result.is_ideal
    assert il.verify(basis, copy.certificate())


@pytest.mark.parametrize("irreducible", [False, True])
def test_rings(irreducible):
    basis = il.random_ideal(6, 2, ring="x^6 - 1").basis
    found = il.rings(basis, 7, irreducible=irreducible)
    assert len(set(map(tuple, found))) == 7 and all(il.check(basis, f) for f in found)
    factor_counts = [sum(power for _, power in flint.fmpz_poly(f).factor()[1]) for f in found]
    assert (factor_counts == [1] * 7) == irreducible


def test_modules():
    ntru = [[1, 0, 2, 3], [0, 1, -3, 2], [0, 0, 11, 0], [0, 0, 0, 11]]
    assert [ring.polynomial for ring in il.modules(ntru)] == [[1, 0, 1]]
    assert il.check(ntru, "x^2 + 1") and not il.check(ntru, "x^4 + 1")


@pytest.mark.parametrize("basis, is_ideal", [([[5, 0], [2, 1]], True), (NOT_IDEAL, False)])
def test_certificates(basis, is_ideal):
    certificate = il.identify(basis).certificate()
    assert json.loads(certificate)["ideal"] is is_ideal
    assert il.verify(basis, certificate.encode()) == il.Verification(True, is_ideal, None)
    refusal = il.verify([[7, 0], [2, 1]], certificate)
    assert not refusal and refusal.flaw and refusal.claims_ideal is is_ideal


def test_the_seed_decides():
    def scrambled(*size, seed):
        return il.scramble(il.random_basis(*size), 30, seed=seed)

    for generator in (il.random_basis, il.random_ideal, il.random_prime_ideal, scrambled):
        assert generator(4, 9, seed=1) == generator(4, 9, seed=1) != generator(4, 9, seed=2**64 - 1)


def test_a_prime_ideal():
    basis, f = il.random_prime_ideal(8, 10)
    assert flint.fmpz(il.det(basis)).is_prime() and il.check(basis, f)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: il.identify([]), "empty"),
        (lambda: il.identify([[1, 2], [2, 4]]), "rank 1"),
        (lambda: il.identify([[1]], method="best"), "choose from auto"),
        (lambda: il.identify([[1]] * 10_000).certificate(), "too large"),
        (lambda: il.check([[1]], "x^2 + 1"), "does not divide"),
        (lambda: il.rings([[1]], -1), "count must be"),
        (lambda: il.rings([[1]], 10**9), "too many"),
        (lambda: il.verify([[1]], "{}"), "malformed certificate"),
        (lambda: il.random_basis(0, 1), "dimension"),
        (lambda: il.random_basis(10**6, 1), "limit"),
        (lambda: il.random_basis(2, 1, seed=2**64), "seed must be"),
        (lambda: il.random_ideal(3, 1, ring="x^2 + 1"), "degree 2"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()
